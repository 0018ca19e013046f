"""The beginnings that the routes of several features share."""

STUDY = "courses/<slug:slug>/"
TOPIC = f"{STUDY}topics/<int:number>/"
EXERCISE = f"{STUDY}exercises/<slug:exercise_id>/"
TALON = "talons/<int:talon_id>/"
TEACH = "teach/<slug:slug>/"
