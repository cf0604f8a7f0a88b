# orders.toml as a data contract. The age of placed_at is a retention period.
apiVersion: v3.1.0
kind: DataContract
schema:
  - name: orders
    properties:
      - {
          name: order_id,
          required: true,
          logicalTypeOptions: { pattern: "^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$" },
        }
      - { name: placed_at, required: true }
      - { name: email, logicalTypeOptions: { pattern: '^[A-Za-z0-9._%+-]+@[A-Za-z0-9.-]+\.[A-Za-z]{2,}$' } }
      - { name: phone, logicalTypeOptions: { pattern: '^\+[1-9]\d{7,14}$' } }
      - { name: country, logicalTypeOptions: { enum: [DE, FR, GB, IN, JP, KE, US] } }
      - { name: status, logicalTypeOptions: { enum: [placed, paid, shipped, delivered, returned] } }
      - { name: quantity, logicalType: integer, logicalTypeOptions: { minimum: 1, maximum: 99 } }
      - { name: amount, logicalType: number, logicalTypeOptions: { minimum: 0.01, maximum: 10000 } }
      - { name: currency, logicalTypeOptions: { enum: [EUR, GBP, INR, JPY, USD] } }
      - { name: note, logicalTypeOptions: { maxLength: 200 } }
slaProperties:
  - { property: retention, value: 2, unit: y, element: orders.placed_at }
