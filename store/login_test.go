package store

import (
	"bytes"
	"errors"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/eulermark/eulermark/store/internal/datafolder"
)

const testPassword = "caf\u00e9 au lait"

func (f accountFixture) logInAsOwner() Login {
	f.t.Helper()
	f.ok(f.SetPassword(f.t.Context(), f.owner.ID, testPassword))
	login, err := f.LogIn(f.t.Context(), "Owner", testPassword)
	f.ok(err)
	return login
}

func (f accountFixture) loginError(key string) error {
	_, err := f.AccountOfLogin(f.t.Context(), key)
	return err
}

func TestLogInAndOut(t *testing.T) {
	f := newAccountFixture(t)
	f.add("unset")
	first := f.logInAsOwner()
	for _, wrong := range [][2]string{{"owner", "wrong"}, {"owner", ""}, {"nobody", testPassword}, {"unset", ""}, {"", ""}} {
		if _, err := f.LogIn(t.Context(), wrong[0], wrong[1]); !errors.Is(err, errWrongLogin) {
			t.Errorf("LogIn(%q) gives %v", wrong, err)
		}
	}
	second, err := f.LogIn(t.Context(), "owner", "cafe\u0301 au lait")
	f.ok(err)

	f.ok(f.LogOut(t.Context(), first.Key))
	f.refused(f.loginError(first.Key), Denied)
	f.ok(f.loginError(second.Key))
	_, err = f.AccountOfBrowser(t.Context(), first.BrowserKey)
	f.ok(err)
}

func TestPassesExpireAndServeOnePurpose(t *testing.T) {
	f := newAccountFixture(t)
	login := f.logInAsOwner()
	link, err := f.AddPasswordLink(t.Context(), f.owner.ID)
	f.ok(err)
	f.refused(f.loginError(login.BrowserKey), Denied)
	f.refused(f.loginError(link), Denied)
	_, err = f.UsePasswordLink(t.Context(), login.Key, testPassword)
	f.refused(err, Denied)

	f.ok(f.writer.Exec("UPDATE passes SET expires = unixepoch()").Error)
	f.refused(f.loginError(login.Key), Denied)
	_, err = f.UsePasswordLink(t.Context(), link, testPassword)
	f.refused(err, Denied)
}

func TestPasswordLinkWorksOnce(t *testing.T) {
	f := newAccountFixture(t)
	replaced, err := f.AddPasswordLink(t.Context(), f.owner.ID)
	f.ok(err)
	link, err := f.AddPasswordLink(t.Context(), f.owner.ID)
	f.ok(err)
	_, err = f.AccountOfPasswordLink(t.Context(), replaced)
	f.refused(err, Denied)
	for _, password := range []string{"ééééééé", strings.Repeat("a", maxPasswordLength+1), "not UTF-8 \xff"} {
		_, err = f.UsePasswordLink(t.Context(), link, password)
		f.refused(err, Invalid)
	}

	var rivals sync.WaitGroup
	var successes atomic.Int32
	for range 3 {
		rivals.Go(func() {
			if login, err := f.UsePasswordLink(t.Context(), link, testPassword); err == nil && f.loginError(login.Key) == nil {
				successes.Add(1)
			}
		})
	}
	rivals.Wait()
	if successes.Load() != 1 {
		t.Errorf("the link worked %d times", successes.Load())
	}
}

func TestChangePasswordEndsLoginsButKeepsTokens(t *testing.T) {
	f := newAccountFixture(t)
	old := f.logInAsOwner()
	token, err := f.AddToken(t.Context(), f.owner.ID, "")
	f.ok(err)

	_, err = f.ChangePassword(t.Context(), f.owner.ID, "wrong", "a new password")
	f.refused(err, Invalid)
	f.ok(f.loginError(old.Key))

	fresh, err := f.ChangePassword(t.Context(), f.owner.ID, testPassword, "a new password")
	f.ok(err)
	f.ok(f.loginError(fresh.Key))
	f.refused(f.loginError(old.Key), Denied)
	_, err = f.LogIn(t.Context(), "owner", testPassword)
	f.refused(err, Denied)
	_, err = f.AccountOfToken(t.Context(), token)
	f.ok(err)
}

func TestNoSecretReachesTheDisk(t *testing.T) {
	f := newAccountFixture(t)
	login := f.logInAsOwner()
	token, err := f.AddToken(t.Context(), f.owner.ID, "")
	f.ok(err)
	link, err := f.AddPasswordLink(t.Context(), f.owner.ID)
	f.ok(err)

	var stored []byte
	for _, suffix := range []string{"", "-wal"} {
		content, err := os.ReadFile(filepath.Join(f.dir, datafolder.FileName+suffix))
		f.ok(err)
		stored = append(stored, content...)
	}
	if !bytes.Contains(stored, []byte("$argon2id$v=19$")) {
		t.Error("the files hold no password hash")
	}
	for _, secret := range []string{testPassword, login.Key, login.BrowserKey, token, link} {
		if bytes.Contains(stored, []byte(secret)) {
			t.Errorf("%q is stored as it is", secret)
		}
	}
}
