"""Dynamic registration: Talon and the platform exchange their settings by themselves."""

from typing import Any
from urllib.parse import urlsplit

import requests
from pylti1p3.dynamic_registration import DynamicRegistration

from courses.lms.addresses import origin_of
from courses.lms.claims import CUSTOM_PARAMETERS, address, identifier
from courses.lms.lti import services
from courses.lms.lti.http import PlatformError, explaining_failure, session_for
from courses.models import Platform

_TOOL = "https://purl.imsglobal.org/spec/lti-tool-configuration"
_ADDRESSES = {
    "issuer": "issuer",
    "auth_url": "authorization_endpoint",
    "token_url": "token_endpoint",
    "keys_url": "jwks_uri",
}


class _Exchange(DynamicRegistration):
    client_name = "Талон"
    description = "Практические занятия по железобетонным конструкциям с проверкой расчёта"

    def __init__(self, origin: str, configuration: str, token: str, urls: dict[str, str]) -> None:
        self.origin, self.configuration, self.token, self.urls = origin, configuration, token, urls

    def get_request_session(self) -> requests.Session:
        return session_for([self.origin])

    def get_openid_configuration_endpoint(self) -> str:
        return self.configuration

    def get_registration_token(self) -> str:
        return self.token

    def get_openid_configuration(self) -> dict[str, Any]:
        """A configuration that points elsewhere would register somebody else's platform."""
        configuration = super().get_openid_configuration()
        for name in _ADDRESSES.values():
            if origin_of(address(configuration[name])) != self.origin:
                raise PlatformError(
                    f"В настройках, которые прислал Moodle, адрес {name} ведёт не на "
                    f"{self.origin}. Такую площадку можно подключить только вручную."
                )
        return configuration

    def get_initiate_login_uri(self) -> str:
        return self.urls["login"]

    def get_jwks_uri(self) -> str:
        return self.urls["keys"]

    def get_redirect_uris(self) -> list[str]:
        return [self.urls["launch"]]

    def get_target_link_uri(self) -> str:
        return self.urls["launch"]

    def get_domain(self) -> str:
        return urlsplit(self.urls["launch"]).netloc

    def get_logo_uri(self) -> str:
        return self.urls["icon"]

    def get_scopes(self) -> list[str]:
        return [services.SCORES, services.RESULTS, services.COLUMNS, services.ROSTER]

    def get_claims(self) -> list[str]:
        return ["iss", "sub", "name", "given_name", "family_name", "middle_name"]

    def get_messages(self) -> list[dict[str, str]]:
        return [{"type": "LtiDeepLinkingRequest", "target_link_uri": self.urls["choose"]}]

    def lti_registration_data(self) -> dict[str, Any]:
        data = super().lti_registration_data()
        data[_TOOL]["custom_parameters"] = CUSTOM_PARAMETERS
        return data

    def complete_registration(
        self, openid_configuration: dict[str, Any], openid_registration: dict[str, Any]
    ) -> dict[str, Any]:
        fields = {ours: openid_configuration[theirs] for ours, theirs in _ADDRESSES.items()}
        deployment = openid_registration[_TOOL].get("deployment_id")
        return fields | {
            "issuer": identifier(fields["issuer"], "площадку"),
            "client_id": identifier(openid_registration["client_id"], "Талон"),
            "deployments": [identifier(deployment, "развёртывание")] if deployment else [],
        }


def register(origin: str, configuration: str, token: str, urls: dict[str, str]) -> Platform:
    """Registering a client again renews its addresses, and keeps its linked courses."""
    with explaining_failure():
        fields = _Exchange(origin, configuration, token, urls).register()
    platform, _ = Platform.objects.update_or_create(
        issuer=fields.pop("issuer"),
        client_id=fields.pop("client_id"),
        defaults=fields,
        create_defaults=fields | {"name": urlsplit(origin).netloc[:200]},
    )
    return platform
