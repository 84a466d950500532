# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/panel/panel-lvds-tv.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: LG Display and Innolux multi-link LVDS television panels

maintainers:
  - DRM mailing list <dri-devel@lists.freedesktop.org>

description: |
  1920x1080 television panels that take a 12 V supply and two or four LVDS
  links. Their option pins are 3.3 V inputs. LVDS select is pin 7 and bit select
  is pin 27. ODSEL, which selects the overdrive table, is pin 9 of the V470H2.

  The LG panels' lamps take "pwms" and the "inverter-" properties; the period
  cell of "pwms" is not used. A backlight that the board adds to the V470H2 takes
  "pwms" and the "backlight-" properties.

properties:
  compatible:
    enum:
      # 47", two links, 8 bits, open cell (sold as Chi Mei)
      - innolux,v470h2-p03
      # 32", two links, 8 or 10 bits, with its own inverter
      - lg,lc320wun-sca2
      # 37", two links, 8 or 10 bits
      - lg,lc370wue-sbb2
      # 42", two links, 8 or 10 bits
      - lg,lc420wue-sca3
      # 47", four links, 8 or 10 bits, 120 Hz
      - lg,lc470wuf-sbn1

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
  default-brightness: true
  discharge-delay-ms: true
  label: true
  lvds-biased: true
  lvds-links: true
  lvds-no-handover: true
  lvds-select-gpios: true
  odsel-gpios: true
  off-at-reset-ms: true
  off-before-boot-ms: true
  pixel-clock-hz: true
  post-init-providers: true
  pwm-names: true
  pwms: true
  rotation: true

  power-supply:
    description:
      The 12 V rail. It must rise in 0.5 to 20 ms (0.5 to 10 ms for the V470H2),
      and its regulator must declare that time.

  data-mapping:
    enum:
      - jeida-24
      - jeida-30
      - vesa-24
      - vesa-30

  lg,no-signal-black:
    type: boolean
    description:
      Pin 44 is grounded, so the panel shows black while it has no signal. The
      backlight may then stay on through a mode change.

  opc-enable-gpios:
    description: Enables OPC, the panel's content-adaptive dimming (pin 10).
    maxItems: 1

  lg,opc:
    type: boolean
    description:
      The board routes the lamp PWM through pins 8 and 9 of the panel, and the
      OPC enable pin is to be asserted.

  reverse-gpios:
    description: Reverse (pin 1 of the LC320WUN).
    maxItems: 1

  lg,reverse:
    type: boolean
    description: The panel is mounted so that Reverse is to be asserted.

  inverter-enable-gpios:
    description: The inverter's ON input.
    maxItems: 1

  inverter-status-gpios:
    description: The inverter's status output, asserted on a lamp fault.
    maxItems: 1

  inverter-supply:
    description: The inverter's rail. The LC320WUN's is 24 V, rising in 20 ms or more.

  panel-timing:
    description: A mode to prefer over the typical one, for the whole picture.
    type: object
    additionalProperties: true

    properties:
      hactive:
        const: 1920

      vactive:
        const: 1080

  port:
    $ref: /schemas/graph.yaml#/properties/port
    description: Its first link has the first pixel, so the V470H2 needs a crossed cable.

  ports:
    $ref: /schemas/graph.yaml#/properties/ports
    description:
      port@0 is pins 12 to 25 and port@1 is pins 28 to 41 of the 51-pin
      connector. port@2 and port@3 are on the 41-pin connector of the LC470WUF.
    required:
      - port@1

required:
  - compatible
  - power-supply

dependencies:
  inverter-enable-gpios: [ pwms ]
  inverter-status-gpios: [ pwms ]
  inverter-supply: [ pwms ]
  lg,no-signal-black: [ lvds-biased, pwms ]
  lg,opc: [ opc-enable-gpios ]
  lg,reverse: [ reverse-gpios ]
  port: [ lvds-links ]

allOf:
  - $ref: panel-lvds-tv-common.yaml#

  - if:
      properties:
        compatible:
          contains:
            const: innolux,v470h2-p03
    then:
      properties:
        data-mapping:
          enum:
            - jeida-24
            - vesa-24
        bit-select-gpios: false
        inverter-enable-gpios: false
        inverter-supply: false
        opc-enable-gpios: false
        panel-timing:
          properties:
            clock-frequency:
              minimum: 120000000
              maximum: 160000000
        pixel-clock-hz:
          minimum: 120000000
          maximum: 160000000
        ports:
          properties:
            port@0:
              properties:
                dual-lvds-odd-pixels: false
              required:
                - dual-lvds-even-pixels
            port@1:
              properties:
                dual-lvds-even-pixels: false
              required:
                - dual-lvds-odd-pixels
    else:
      properties:
        odsel-gpios: false
      patternProperties:
        '^backlight-': false
      dependencies:
        pwms: [ inverter-enable-gpios ]

  - if:
      properties:
        compatible:
          contains:
            enum:
              - lg,lc320wun-sca2
              - lg,lc370wue-sbb2
              - lg,lc420wue-sca3
    then:
      properties:
        ports:
          properties:
            port@0:
              properties:
                dual-lvds-even-pixels: false
              required:
                - dual-lvds-odd-pixels
            port@1:
              properties:
                dual-lvds-odd-pixels: false
              required:
                - dual-lvds-even-pixels
    else:
      properties:
        lg,no-signal-black: false

  - if:
      properties:
        compatible:
          contains:
            const: lg,lc470wuf-sbn1
    then:
      properties:
        lvds-links:
          const: 4
        opc-enable-gpios: false
        panel-timing:
          properties:
            clock-frequency:
              minimum: 267880000
              maximum: 312000000
        pixel-clock-hz:
          minimum: 267880000
          maximum: 312000000
        ports:
          patternProperties:
            '^port@[0-3]$':
              properties:
                dual-lvds-even-pixels: false
                dual-lvds-odd-pixels: false
          required:
            - port@3
    else:
      properties:
        lvds-links:
          const: 2
        ports:
          properties:
            port@2: false
            port@3: false

  - if:
      properties:
        compatible:
          not:
            contains:
              const: lg,lc320wun-sca2
    then:
      properties:
        inverter-status-gpios: false
        reverse-gpios: false

  - if:
      properties:
        compatible:
          contains:
            enum:
              - lg,lc320wun-sca2
              - lg,lc420wue-sca3
    then:
      properties:
        panel-timing:
          properties:
            clock-frequency:
              minimum: 140000000
              maximum: 154000000
        pixel-clock-hz:
          minimum: 140000000
          maximum: 154000000

  - if:
      properties:
        compatible:
          contains:
            const: lg,lc370wue-sbb2
    then:
      properties:
        panel-timing:
          properties:
            clock-frequency:
              minimum: 141000000
              maximum: 156000000
        pixel-clock-hz:
          minimum: 141000000
          maximum: 156000000

additionalProperties: false

examples:
  - |
    /* Two links, with the panel's own inverter */
    #include <dt-bindings/gpio/gpio.h>

    panel {
        compatible = "lg,lc320wun-sca2";
        power-supply = <&panel_12v>;
        discharge-delay-ms = <200>;
        data-mapping = "vesa-24";
        lvds-select-gpios = <&gpio 0 GPIO_ACTIVE_HIGH>;
        bit-select-gpios = <&gpio 1 GPIO_ACTIVE_HIGH>;
        reverse-gpios = <&gpio 2 GPIO_ACTIVE_HIGH>;
        lg,reverse;
        pwms = <&pwm 0 8333333 0>;
        inverter-supply = <&inverter_24v>;
        inverter-enable-gpios = <&gpio 3 GPIO_ACTIVE_HIGH>;
        inverter-status-gpios = <&gpio 4 GPIO_ACTIVE_HIGH>;

        ports {
            #address-cells = <1>;
            #size-cells = <0>;

            port@0 {
                reg = <0>;
                dual-lvds-odd-pixels;

                endpoint {
                    remote-endpoint = <&encoder_odd>;
                };
            };

            port@1 {
                reg = <1>;
                dual-lvds-even-pixels;

                endpoint {
                    remote-endpoint = <&encoder_even>;
                };
            };
        };
    };

...
