"""Logs in with Python's standard handler, which sends a password only after a challenge."""
import sys
from urllib import error, request

url, user, password = sys.argv[1:]


def session(secret):
    passwords = request.HTTPPasswordMgrWithDefaultRealm()
    passwords.add_password(None, url, user, secret)
    opener = request.build_opener(request.ProxyHandler({}), request.HTTPBasicAuthHandler(passwords))
    return opener.open(url + "/api/v1/session").read().decode()


print(session(password))
try:
    session("not " + password)
except error.HTTPError as refusal:
    print("wrong password:", refusal.code)
