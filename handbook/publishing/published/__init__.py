"""What the source papers print, compared with what the handbook derives. No derivation reads it."""
