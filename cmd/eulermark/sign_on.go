package main

import (
	"errors"
	"fmt"
	"net/netip"
	"net/url"
	"os"
	"slices"
	"strings"

	"golang.org/x/net/http/httpguts"

	"github.com/eulermark/eulermark/web"
)

// It has no flag, since anybody on the machine can read a process's arguments.
const clientSecretVariable = "EULERMARK_OIDC_CLIENT_SECRET"

// signOnFlags turn on the logins that need no password.
type signOnFlags struct {
	issuerFlag

	OIDCClientID         string `name:"oidc-client-id" env:"EULERMARK_OIDC_CLIENT_ID" help:"This server's client ID at the provider." placeholder:"ID"`
	OIDCClientSecretFile string `name:"oidc-client-secret-file" env:"EULERMARK_OIDC_CLIENT_SECRET_FILE" help:"File with the client's secret. The variable EULERMARK_OIDC_CLIENT_SECRET can hold it instead." placeholder:"FILE"`
	OIDCName             string `name:"oidc-name" env:"EULERMARK_OIDC_NAME" help:"What the login button calls the provider." placeholder:"TEXT"`

	LoginHeader    string `env:"EULERMARK_LOGIN_HEADER" help:"Header in which a trusted proxy names the person it has logged in, such as Remote-User." placeholder:"NAME"`
	ProxyLogoutURL string `env:"EULERMARK_PROXY_LOGOUT_URL" help:"Page that ends the proxy's login, to which “Log out” leads." placeholder:"URL"`

	RefuseUnknown bool `env:"EULERMARK_REFUSE_UNKNOWN" help:"Refuse people from the provider or the proxy who have no account, instead of making one."`
}

type issuerFlag struct {
	OIDCIssuer string `name:"oidc-issuer" env:"EULERMARK_OIDC_ISSUER" help:"Issuer of the OpenID Connect provider that people log in with, exactly as it spells it." placeholder:"URL"`
}

func (f issuerFlag) checkIssuer() error {
	if !isWebAddress(f.OIDCIssuer) || strings.ContainsAny(f.OIDCIssuer, "?#") {
		return errors.New("--oidc-issuer must be of the form https://HOST or https://HOST/PATH")
	}
	if strings.Contains(f.OIDCIssuer, "/.well-known/") {
		return errors.New("--oidc-issuer must end before /.well-known/")
	}
	return nil
}

func isWebAddress(text string) bool {
	address, err := url.Parse(text)
	return err == nil && (address.Scheme == "https" || address.Scheme == "http") && address.Host != "" && address.User == nil
}

// signOn refuses settings that are incomplete, which would otherwise show only when somebody tries to log in.
func (cmd *serveCommand) signOn() (web.SignOn, error) {
	settings := web.SignOn{
		OIDCIssuer: cmd.OIDCIssuer, OIDCClientID: cmd.OIDCClientID, OIDCName: cmd.OIDCName,
		Header: cmd.LoginHeader, HeaderLogoutURL: cmd.ProxyLogoutURL, RefuseUnknown: cmd.RefuseUnknown,
	}
	switch {
	case cmd.LoginHeader != "" && !httpguts.ValidHeaderFieldName(cmd.LoginHeader):
		return settings, fmt.Errorf("--login-header: %q is not the name of a header, such as Remote-User", cmd.LoginHeader)
	case cmd.LoginHeader != "" && len(cmd.TrustedProxy) == 0:
		return settings, errors.New("--login-header needs --trusted-proxy, the only peers whose header is believed")
	case cmd.LoginHeader != "" && trustsEveryAddress(cmd.TrustedProxy):
		return settings, errors.New("with --login-header, --trusted-proxy must not cover every address: anybody could log in as anybody")
	case cmd.ProxyLogoutURL != "" && cmd.LoginHeader == "":
		return settings, errors.New("--proxy-logout-url needs --login-header")
	case cmd.ProxyLogoutURL != "" && !isWebAddress(cmd.ProxyLogoutURL):
		return settings, errors.New("--proxy-logout-url must be a whole address, such as https://auth.example.org/logout")
	case cmd.RefuseUnknown && cmd.LoginHeader == "" && cmd.OIDCIssuer == "":
		return settings, errors.New("--refuse-unknown needs --oidc-issuer or --login-header")
	}
	var err error
	if settings.OIDCClientSecret, err = cmd.clientSecret(); err != nil {
		return settings, err
	}
	if settings.OIDCIssuer+settings.OIDCClientID+settings.OIDCClientSecret+settings.OIDCName == "" {
		return settings, nil
	}
	var missing []string
	for _, needed := range [][2]string{
		{cmd.OIDCIssuer, "--oidc-issuer"},
		{cmd.OIDCClientID, "--oidc-client-id"},
		{settings.OIDCClientSecret, "the client's secret (--oidc-client-secret-file or " + clientSecretVariable + ")"},
		{string(cmd.URL), "--url (where the provider sends people back to)"},
	} {
		if needed[0] == "" {
			missing = append(missing, needed[1])
		}
	}
	if len(missing) > 0 {
		return settings, fmt.Errorf("login by OpenID Connect also needs %s", strings.Join(missing, " and "))
	}
	return settings, cmd.checkIssuer()
}

func trustsEveryAddress(ranges []addressRange) bool {
	return slices.ContainsFunc(ranges, func(r addressRange) bool { return netip.Prefix(r).Bits() == 0 })
}

func (f signOnFlags) clientSecret() (string, error) {
	secret := os.Getenv(clientSecretVariable)
	if f.OIDCClientSecretFile == "" {
		return secret, nil
	}
	if secret != "" {
		return "", fmt.Errorf("the client's secret is given twice: use %s or --oidc-client-secret-file, not both", clientSecretVariable)
	}
	secret, err := readSecretFile(f.OIDCClientSecretFile)
	if err == nil && (secret == "" || strings.ContainsAny(secret, "\r\n")) {
		err = errors.New("the file must hold the secret as its only line")
	}
	if err != nil {
		return "", fmt.Errorf("--oidc-client-secret-file: %w", err)
	}
	return secret, nil
}
