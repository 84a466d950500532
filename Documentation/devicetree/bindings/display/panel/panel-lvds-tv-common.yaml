# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/panel/panel-lvds-tv-common.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Common properties of LVDS television panels

maintainers:
  - DRM mailing list <dri-devel@lists.freedesktop.org>

description:
  The backlight is described either by "pwms" and the properties that depend on
  it, or by "backlight". With neither, it is hard-wired. Leave out the property
  of an option pin that the board straps.

properties:
  data-mapping:
    $ref: /schemas/types.yaml#/definitions/string
    description: The order of the colour bits on the lanes of each link.
    enum:
      - jeida-18
      - jeida-24
      - jeida-30
      - vesa-24
      - vesa-30

  discharge-delay-ms:
    description:
      How long the rail takes to fall once it is switched off. The panel's
      minimum off time starts after that.
    maximum: 10000
    default: 0

  off-before-boot-ms:
    description:
      If the rail is off when the operating system starts, it has been off for
      at least this long. That counts towards the panel's minimum off time.

  off-at-reset-ms:
    description:
      The same for the bootloader. If the rail is off at a reset, of any kind,
      it has been off for at least this long.

  bootloader-timing:
    $ref: /schemas/types.yaml#/definitions/uint32-array
    description:
      The mode in which the bootloader left the panel on, for the whole picture.
      The default is the preferred mode.
    items:
      - description: the pixel clock in Hz
        minimum: 1
      - description: htotal
        minimum: 1
      - description: vtotal
        minimum: 1

  lvds-biased:
    type: boolean
    description:
      The board holds the LVDS lines at a defined level while nothing drives
      them, so they do not float if the signal stops with the panel powered.

  lvds-no-handover:
    type: boolean
    description:
      The LVDS output that a bootloader has started stops before the first mode
      is set, because the encoder or its clock is reset as it probes.

  pixel-clock-hz:
    description:
      The only pixel clock that the board can make, for the whole picture.
      Refresh rates then differ in their blanking alone.

  lvds-select-gpios:
    description: Asserted for JEIDA, deasserted for VESA.
    maxItems: 1

  bit-select-gpios:
    description: Asserted for 10 bits, deasserted for 6 or 8.
    maxItems: 1

  odsel-gpios:
    description: Asserted for refresh rates below 55 Hz.
    maxItems: 1

  pwms:
    description: The backlight's dimming input.
    maxItems: 1

  pwm-names:
    maxItems: 1

  default-brightness:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The first level of a backlight that is found off.
    minimum: 1
    maximum: 1000
    default: 1000

  backlight-enable-gpios:
    description:
      The backlight driver's enable input. Without it, the backlight is on while
      the PWM runs.
    maxItems: 1

  backlight-fault-gpios:
    description: The backlight driver's fault output, asserted on a fault.
    maxItems: 1

  backlight-supply:
    description: The backlight driver's rail.

  backlight-pwm-range-hz:
    description:
      The PWM runs at the lowest multiple of the refresh rate in this <min max>.
      Without it, the PWM runs at the period in "pwms".
    items:
      - minimum: 1
        maximum: 1000000
      - minimum: 1
        maximum: 1000000

  backlight-duty-range-percent:
    description:
      The <min max> of the duty cycle, over which the brightness levels spread.
      The default is 1 to 100, and a minimum of 0 counts as 1.
    items:
      - minimum: 0
        maximum: 99
      - minimum: 2
        maximum: 100

  backlight-strike-ms:
    description: How long the duty cycle stays at its highest after enable is asserted.
    maximum: 10000
    default: 0

  backlight-fault-ms:
    description: How long the fault output must stay asserted to count as a fault.
    minimum: 1
    maximum: 10000
    default: 2000

  backlight-restart-ms:
    description: How long the backlight stays off after a fault.
    minimum: 1
    maximum: 10000
    default: 1000

  lvds-links:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: How many links the source sends behind the endpoint of "port".
    enum: [1, 2, 4]

  port:
    $ref: /schemas/graph.yaml#/properties/port
    description: All LVDS inputs, for a source that has one endpoint for all its links.

  ports:
    $ref: /schemas/graph.yaml#/properties/ports
    additionalProperties: false

    properties:
      '#address-cells': true
      '#size-cells': true

    patternProperties:
      '^port@[0-3]$':
        $ref: /schemas/graph.yaml#/$defs/port-base
        unevaluatedProperties: false
        description:
          The LVDS inputs in connector order. Of exactly two, one is marked as
          odd and the other as even.

        properties:
          dual-lvds-odd-pixels:
            type: boolean
            description: This link carries the first pixel of each pair.

          dual-lvds-even-pixels:
            type: boolean
            description: This link carries the second pixel of each pair.

    required:
      - port@0

    dependencies:
      port@2: [ port@1, port@3 ]
      port@3: [ port@2 ]

patternProperties:
  '^backlight-(supply-to-enable|enable-to-supply-off|pwm-to-enable|enable-to-pwm-off)-ms$':
    description:
      The least time from the backlight's supply being good, or its PWM starting,
      to enable asserted; and from enable deasserted to the end of either.
    maximum: 10000
    default: 0

required:
  - data-mapping

oneOf:
  - required:
      - port
  - required:
      - ports

dependencies:
  backlight-duty-range-percent: [ pwms ]
  backlight-enable-gpios: [ pwms ]
  backlight-enable-to-pwm-off-ms: [ backlight-enable-gpios ]
  backlight-enable-to-supply-off-ms: [ pwms ]
  backlight-fault-gpios: [ pwms ]
  backlight-fault-ms: [ pwms ]
  backlight-pwm-range-hz: [ pwms ]
  backlight-pwm-to-enable-ms: [ backlight-enable-gpios ]
  backlight-restart-ms: [ pwms ]
  backlight-strike-ms: [ pwms ]
  backlight-supply: [ pwms ]
  backlight-supply-to-enable-ms: [ pwms ]
  default-brightness: [ pwms ]
  lvds-links: [ port ]
  pwm-names: [ pwms ]

allOf:
  - $ref: panel-common.yaml#

  - if:
      required:
        - pwms
    then:
      properties:
        backlight: false

additionalProperties: true

...
