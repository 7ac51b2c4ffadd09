"""One's own account, and all that is public."""

from tests.access.expectations import ANYONE, EVERY_ROLE, WRITERS, one, personal, post, read, row

NEEDS = ["agreements", "organisation"]


def expectations(m):
    yield from read("api-profile-list", EVERY_ROLE)
    yield from post("api-profile-change", WRITERS, body={"name": "Another name"})
    yield from personal("profile account_change_password mfa_activate_totp", "GET POST", EVERY_ROLE)
    yield from personal("switch-role", "GET POST", EVERY_ROLE, one(m.member["fsp"], ("fsp",)))
    yield from personal("mfa_index mfa_view_recovery_codes mfa_download_recovery_codes", "GET", EVERY_ROLE)
    guarded = "account_reauthenticate mfa_reauthenticate mfa_deactivate_totp mfa_generate_recovery_codes"
    yield from personal(guarded, "GET POST PUT", EVERY_ROLE)

    # These are all the public routes.
    yield from personal("account_login account_reset_password", "GET POST PUT", ANYONE)
    yield from personal("account_reset_password_from_key", "GET POST PUT", ANYONE, row(uidb36="1", key="used"))
    yield from personal(
        "account_inactive account_reset_password_done account_reset_password_from_key_done", "GET", ANYONE
    )
    yield from personal(
        "account_logout mfa_authenticate openid_connect_login openid_connect_callback", "GET POST", ANYONE
    )
    yield from personal("apply set-language demo-mail plotly-script", "GET POST", ANYONE)
    yield from personal(
        "api-joining-apply api-joining-confirm-application api-joining-accept-invitation", "POST", ANYONE
    )
    yield from personal("api-schema api-docs", "GET", ANYONE)
    yield from personal("demo-login", "GET POST", ANYONE, one(m.member["fsp"], ()))
    yield from personal("confirm-application", "GET POST", ANYONE, row(secret=m.application_link))
    yield from personal("join", "GET POST", ANYONE, row(secret=m.invitation_link))
    yield from personal("grid-user", "GET POST", ANYONE, row(secret=m.lasting_link))
    yield from personal("grid-user-text grid-user-signed-copy", "GET", ANYONE, row(secret=m.lasting_link))
