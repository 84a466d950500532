# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/panel/panel-lvds-tv-generic.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Generic LVDS television panel

maintainers:
  - DRM mailing list <dri-devel@lists.freedesktop.org>

description: |
  A television panel with one, two or four LVDS links that has no entry in
  panel-lvds-tv.yaml. The node gives its datasheet's timing table and power
  sequence.

select:
  properties:
    compatible:
      contains:
        const: panel-lvds-tv
  required:
    - compatible

properties:
  compatible:
    description:
      Prefer "panel-lvds-tv" alone, with the model in "label". Another driver
      that knows a listed model may bind instead, and ignore the power sequence.
    oneOf:
      - const: panel-lvds-tv
      - items:
          - {}  # the panel's maker and model
          - const: panel-lvds-tv

  backlight: true
  backlight-duty-range-percent: true
  backlight-enable-gpios: true
  backlight-enable-to-pwm-off-ms: true
  backlight-enable-to-supply-off-ms: true
  backlight-fault-gpios: true
  backlight-fault-ms: true
  backlight-pwm-range-hz: true
  backlight-pwm-to-enable-ms: true
  backlight-restart-ms: true
  backlight-strike-ms: true
  backlight-supply: true
  backlight-supply-to-enable-ms: true
  bit-select-gpios: true
  bootloader-timing: true
  data-mapping: true
  default-brightness: true
  discharge-delay-ms: true
  enable-gpios: true
  label: true
  lvds-biased: true
  lvds-no-handover: true
  lvds-select-gpios: true
  odsel-gpios: true
  off-at-reset-ms: true
  off-before-boot-ms: true
  pixel-clock-hz: true
  port: true
  ports: true
  post-init-providers: true
  pwm-names: true
  pwms: true
  reset-gpios: true
  rotation: true

  power-supply:
    description:
      The panel's rail. Its regulator must declare its rise time. Without this
      property, the rail is always on.

  width-mm:
    minimum: 10
    maximum: 2550

  height-mm:
    minimum: 10
    maximum: 2550

  panel-timing:
    description:
      The typical mode, and as min/typ/max triplets the limits of any other. Its
      values are those of the whole picture, not of one link.
    type: object
    additionalProperties: true

    properties:
      de-active:
        const: 1

  refresh-range-hz:
    description:
      The lowest and the highest refresh rate of each of one or two bands, which
      must not overlap. Without it, only the typical mode is known to work.
    minItems: 2
    maxItems: 4
    items:
      minimum: 10
      maximum: 480

  refresh-range-millihz:
    $ref: /schemas/types.yaml#/definitions/uint32-array
    description: In place of refresh-range-hz, for limits such as 47.5 Hz.
    minItems: 2
    maxItems: 4
    items:
      minimum: 10000
      maximum: 480000

  vtotal-range:
    $ref: /schemas/types.yaml#/definitions/uint32-array
    description:
      The lowest and the highest number of lines in a frame, blanking included,
      for each band in the order of refresh-range-hz. It replaces the limits that
      the vertical porches of panel-timing imply.
    minItems: 2
    maxItems: 4
    items:
      maximum: 16383

  line-rate-range-hz:
    description: The lowest and the highest horizontal frequency.
    items:
      - minimum: 1000
        maximum: 1000000
      - minimum: 1000
        maximum: 1000000

  supply-to-light-ms:
    description: The longest time from supply good to backlight on.
    items:
      - minimum: 1
        maximum: 60000

  off-time-ms:
    description: From supply off to supply on. It can have no maximum.
    items:
      - maximum: 10000

  mode-change-keeps-power:
    type: boolean
    description: The panel may stay powered through a mode change.

  no-signal-black:
    type: boolean
    description:
      The panel shows black while it has no signal, so the backlight may stay on
      through a mode change.

  option-gpios:
    description: Other pins that are asserted while the panel is powered.
    minItems: 1
    maxItems: 8

  chromaticity-thousandths:
    $ref: /schemas/types.yaml#/definitions/uint32-array
    description: The typical CIE 1931 x and y of red, green, blue and white.
    minItems: 8
    maxItems: 8
    items:
      maximum: 999

  gamma-hundredths:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The typical gamma; 220 stands for 2.2.
    minimum: 100
    maximum: 354

  rgb-stripes:
    type: boolean
    description: Each pixel is a red, a green and a blue stripe, from the left.

  lvds-links:
    default: 1

patternProperties:
  '^(supply-to-lvds|lvds-to-light|light-to-lvds-off|lvds-to-supply-off|supply-to-pins|pins-to-supply-off)-ms$':
    description:
      An interval between the two edges in its name, as <min> or <min max>.
      "supply" is supply good, "lvds" is LVDS valid, and "light" is the
      backlight. "pins" are the enable, reset and option pins being set, or going
      low; their two intervals are 0 by default.
    minItems: 1
    items:
      - maximum: 10000
      - maximum: 60000

required:
  - compatible
  - width-mm
  - height-mm
  - panel-timing
  - supply-to-lvds-ms
  - lvds-to-light-ms
  - light-to-lvds-off-ms
  - lvds-to-supply-off-ms
  - off-time-ms

dependencies:
  mode-change-keeps-power: [ lvds-biased ]
  no-signal-black: [ mode-change-keeps-power, pwms ]

allOf:
  - $ref: panel-lvds-tv-common.yaml#

  - if:
      properties:
        compatible:
          const: panel-lvds-tv
    then:
      required:
        - label

  - if:
      required:
        - refresh-range-hz
    then:
      properties:
        refresh-range-millihz: false

additionalProperties: false

examples:
  - |
    /* A made-up LED panel with two links and two bands */
    #include <dt-bindings/gpio/gpio.h>

    panel {
        compatible = "panel-lvds-tv";
        label = "LED-FHD";
        power-supply = <&panel_12v>;
        data-mapping = "vesa-24";
        width-mm = <930>;
        height-mm = <523>;
        refresh-range-hz = <47 53>, <57 63>;
        vtotal-range = <1308 1380>, <1100 1149>;
        supply-to-lvds-ms = <1 50>;
        lvds-to-light-ms = <400>;
        light-to-lvds-off-ms = <200>;
        lvds-to-supply-off-ms = <10>;
        off-time-ms = <1000>;
        option-gpios = <&gpio 0 GPIO_ACTIVE_HIGH>;
        pwms = <&pwm 0 8333333 0>;
        backlight-enable-gpios = <&gpio 1 GPIO_ACTIVE_HIGH>;
        backlight-supply = <&led_24v>;
        backlight-pwm-range-hz = <90 240>;
        backlight-duty-range-percent = <5 100>;
        backlight-supply-to-enable-ms = <200>;
        lvds-links = <2>;

        panel-timing {
            clock-frequency = <148500000>;
            hactive = <1920>;
            hfront-porch = <8 88 288>;
            hsync-len = <44>;
            hback-porch = <148>;
            vactive = <1080>;
            vfront-porch = <4>;
            vsync-len = <5>;
            vback-porch = <36>;
        };

        port {
            endpoint {
                remote-endpoint = <&encoder_out>;
            };
        };
    };

...
