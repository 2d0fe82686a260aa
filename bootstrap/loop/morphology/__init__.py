"""What a run learns about its languages: word forms before the rounds, and function words after."""
