from django.urls import path

from courses.authoring.views import editor, guide, pictures, publishing, shelf, trying
from courses.common.routes import TEACH

SHELF = f"{TEACH}own-exercises/"
OWN = f"{SHELF}<slug:own_id>/"

urlpatterns = [
    path("guide/own-exercises/", guide.guide, name="authoring-guide"),
    path("exercise-pictures/<slug:key>/", pictures.published, name="exercise-picture"),
    path(SHELF, shelf.shelf, name="own-exercises"),
    path(f"{OWN}edit/", editor.editor, name="exercise-editor"),
    path(f"{OWN}draft/", editor.draft, name="exercise-draft"),
    path(f"{OWN}paste/", editor.paste, name="exercise-paste"),
    path(f"{OWN}picture/", pictures.draft, name="exercise-draft-picture"),
    path(f"{OWN}try/", trying.attempt, name="exercise-try"),
    path(f"{OWN}check/", publishing.check, name="exercise-check"),
    path(f"{OWN}versions/", shelf.versions, name="exercise-versions"),
    path(f"{OWN}file/", shelf.export, name="exercise-export"),
]
