"""A scheme at one n: its joints and bars, first exactly and then in metres."""
