from django.contrib.auth.views import LogoutView
from django.urls import path

from courses.accounts import views

urlpatterns = [
    path("sign-in/", views.SignInView.as_view(), name="sign-in"),
    path("sign-out/", LogoutView.as_view(), name="sign-out"),
    path("password/", views.change_password, name="password"),
    path("welcome/<str:key>/", views.welcome, name="welcome"),
    path("instructors/", views.colleagues, name="instructors"),
]
