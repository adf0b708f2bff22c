def measure():
    return []
