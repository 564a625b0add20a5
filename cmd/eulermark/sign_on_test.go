package main

import (
	"os"
	"strings"
	"testing"
)

func TestIncompleteSignOnSettingsStopTheStart(t *testing.T) {
	sh := newShell(t)
	t.Setenv("EULERMARK_LISTEN", "127.0.0.1:0")
	t.Chdir(t.TempDir())
	for name, content := range map[string]string{"secret": "s3cret\n", "empty": "\n"} {
		if err := os.WriteFile(name, []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	const client = " --oidc-client-id marks --url http://127.0.0.1:1 --oidc-client-secret-file "
	for flags, cause := range map[string]string{
		"--oidc-issuer http://127.0.0.1:1":                                   "needs --oidc-client-id and the client's secret",
		"--oidc-client-id marks --oidc-client-secret-file secret":            "needs --oidc-issuer and --url",
		"--oidc-name Acme":                                                   "needs --oidc-issuer",
		"--oidc-issuer localhost" + client + "secret":                        "must be of the form",
		"--oidc-issuer http://127.0.0.1:1/.well-known/x" + client + "secret": "must end before",
		"--oidc-issuer http://127.0.0.1:1" + client + "empty":                "its only line",
		"--oidc-issuer http://127.0.0.1:1" + client + "missing":              "cannot open",
		"--login-header Remote-User":                                         "needs --trusted-proxy",
		"--login-header Remote-User --trusted-proxy 127.0.0.1,0.0.0.0/0":     "every address",
		"--login-header Remote-User: --trusted-proxy 127.0.0.1":              "not the name of a header",
		"--login-header U --trusted-proxy ::1 --proxy-logout-url logout":     "a whole address",
		"--proxy-logout-url http://127.0.0.1:1":                              "needs --login-header",
		"--refuse-unknown":                                                   "needs --oidc-issuer or --login-header",
	} {
		sh.fails(cause, strings.Fields(flags)...)
	}
	t.Setenv(clientSecretVariable, "s3cret")
	sh.fails("given twice", "--oidc-client-secret-file", "secret")
}

func TestIdentityCommands(t *testing.T) {
	sh := newShell(t)
	const issuer = "https://id.example.org"
	sh.fails("--oidc-issuer URL or --proxy", "user", "link", "owner", "olga")
	sh.fails("no user called", "user", "link", "ada", "olga", "--proxy")
	sh.prints(`^$`, "user", "link", "owner", "olga", "--proxy")
	sh.prints(`^$`, "user", "link", "owner", "24400320", "--oidc-issuer", issuer)
	if output := startAndStop(t); strings.Contains(output, "/password/") {
		t.Errorf("the owner has a way in, yet the server prints %s", output)
	}
	sh.prints(`password/`, "user", "add", "ada")
	sh.fails(`already opens the account "owner"`, "user", "link", "ada", "olga", "--proxy")

	sh.prints(`^$`, "user", "unlink", "olga", "--proxy")
	sh.fails("not linked", "user", "unlink", "olga", "--proxy")
	sh.prints(`^$`, "user", "link", "ada", "olga", "--proxy")
	sh.prints(`\nowner +`+issuer+` +24400320 *\nada +proxy +olga *\n$`, "user", "identities")
}
