# orders.toml as a Table Schema, which knows only fixed dates.
fields:
  - {
      name: order_id,
      type: string,
      constraints: { required: true, pattern: "[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}" },
    }
  - { name: placed_at, type: datetime, constraints: { minimum: "2024-06-15T00:00:00Z" } }
  - { name: email, type: string, constraints: { pattern: '[A-Za-z0-9._%+-]+@[A-Za-z0-9.-]+\.[A-Za-z]{2,}' } }
  - { name: phone, type: string, constraints: { pattern: '\+[1-9]\d{7,14}' } }
  - { name: country, type: string, constraints: { enum: [DE, FR, GB, IN, JP, KE, US] } }
  - { name: status, type: string, constraints: { enum: [placed, paid, shipped, delivered, returned] } }
  - { name: quantity, type: integer, constraints: { minimum: 1, maximum: 99 } }
  - { name: amount, type: number, constraints: { minimum: 0.01, maximum: 10000 } }
  - { name: currency, type: string, constraints: { enum: [EUR, GBP, INR, JPY, USD] } }
  - { name: note, type: string, constraints: { maxLength: 200 } }
