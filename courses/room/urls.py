from django.urls import path

from courses.room import views

urlpatterns = [
    path("room/", views.room, name="room"),
    path("room/poster/", views.poster, name="room-poster"),
]
