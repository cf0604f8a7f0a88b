checks for orders:
  - invalid_count(order_id) = 0:
      valid regex: ^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$
  - failed rows:
      fail condition: placed_at < current_date - interval 2 year or placed_at > current_date
  - invalid_count(email) = 0:
      valid regex: ^[A-Za-z0-9._%+-]+@[A-Za-z0-9.-]+\.[A-Za-z]{2,}$
  - invalid_count(phone) = 0:
      valid regex: ^\+[1-9]\d{7,14}$
  - invalid_count(country) = 0:
      valid values: [DE, FR, GB, IN, JP, KE, US]
  - invalid_percent(status) < 5%:
      valid values: [placed, paid, shipped, delivered, returned]
  - invalid_count(quantity) = 0:
      valid format: integer
      valid min: 1
      valid max: 99
  - failed rows:
      fail condition: amount < 0.01 or amount > 10000
  - invalid_count(currency) = 0:
      valid values: [EUR, GBP, INR, JPY, USD]
  - invalid_count(note) = 0:
      valid max length: 200
