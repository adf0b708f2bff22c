"""Tables of joints and bars in CSV, as spreadsheets save them, turned into a scheme file."""
