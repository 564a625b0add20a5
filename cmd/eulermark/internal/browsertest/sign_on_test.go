package browsertest

import (
	"bufio"
	"fmt"
	"net/http/httptest"
	"net/http/httputil"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/chromedp/chromedp/kb"
)

const (
	toolsFolder  = "../../../../.tools"
	clientSecret = "the client's secret" // as in oidc-provider.js
)

// startProvider runs npm's oidc-provider for one client, and returns its issuer.
func startProvider(t *testing.T, redirectURL string) string {
	if _, err := os.Stat(toolsFolder + "/node_modules/oidc-provider"); err != nil && os.Getenv("EULERMARK_TEST_CLIENTS") == "" {
		t.Skip("oidc-provider is not installed; make test installs it")
	}
	provider := exec.CommandContext(t.Context(), "node", toolsFolder+"/oidc-provider.js", redirectURL)
	provider.Stderr = t.Output()
	_, err := provider.StdinPipe() // it ends when this closes, so it cannot outlive the test's process
	must(t, err)
	output, err := provider.StdoutPipe()
	must(t, err)
	must(t, provider.Start())
	t.Cleanup(func() { _ = provider.Wait() })
	issuer, err := bufio.NewReader(output).ReadString('\n')
	must(t, err)
	return strings.TrimSpace(issuer)
}

func (b *browser) logInAtProvider(subject, userName string) {
	b.t.Helper()
	b.waitFor(`document.title === "Provider"`)
	b.fill("[name=subject]", subject)
	b.fill("[name=username]", userName+kb.Enter)
}

func TestLogInAndLinkAtARealProvider(t *testing.T) {
	t.Parallel()
	// The provider and the server each need the other's address, so a proxy's port stands for the server's.
	front := httptest.NewUnstartedServer(nil)
	t.Cleanup(front.Close)
	root := fmt.Sprintf("http://%s/marks", front.Listener.Addr())
	issuer := startProvider(t, root+"/login/oidc/callback")
	secretFile := filepath.Join(t.TempDir(), "secret")
	must(t, os.WriteFile(secretFile, []byte(clientSecret+"\n"), 0o600))
	s := startServer(t, "--url", root, "--log-level", "debug",
		"--oidc-issuer", issuer, "--oidc-client-id", "eulermark", "--oidc-client-secret-file", secretFile, "--oidc-name", "Acme ID")
	front.Config.Handler = httputil.NewSingleHostReverseProxy(&url.URL{Scheme: "http", Host: s.Address})
	front.Start()

	b := openBrowser(t)
	b.visit(root + "/settings")
	b.waitText("#provider-login", "Log in with Acme ID")
	b.screenshot("login")
	b.click("#provider-login")
	b.logInAtProvider("1001", "owner")
	b.waitForPath("/marks/settings")
	b.waitText("#password", "logged in as owner-2")
	b.click("#identities .danger")
	b.waitText("#identities .error", "only way to log in")
	b.screenshot("settings")

	b.click("#main-menu")
	b.click("#logout button")
	b.waitForPath("/marks/login")
	b.click("#provider-login") // the provider remembers the person
	b.waitForPath("/marks/")

	b = openBrowser(t)
	b.visit(s.passwordLink())
	b.fill("[name=password]", ownerPassword)
	b.fill("[name=repeat]", ownerPassword+kb.Enter)
	b.waitForPath("/marks/")
	b.visit(root + "/settings")
	b.click("#link-identity")
	b.logInAtProvider("1002", "olga")
	b.waitText("#identities td", "olga")
	b.screenshot("linked")

	if listed := strings.Fields(s.Run("user", "identities")); !strings.Contains(strings.Join(listed, " "), "owner "+issuer+" 1002 olga") {
		t.Errorf("the identities are %q", listed)
	}
	if strings.Contains(s.Log(), clientSecret) {
		t.Error("the log has the client's secret")
	}
}
