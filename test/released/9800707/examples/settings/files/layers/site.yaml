http:
  retries: 5
