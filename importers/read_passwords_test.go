package importers

import (
	"strings"
	"testing"
)

func TestPasswordManagersFilesAreRefused(t *testing.T) {
	for _, text := range []string{
		"name,url,username,password,note\nBank,https://bank.test/,me,hunter2,PIN 1234\n",
		`"url","username","password","httpRealm"` + "\r\n" + `"https://bank.test","me","hunter2",`,
		"folder,name,notes,login_uri,login_username,login_password\n,Door,PIN,,,\n,Safe,PIN,,,\n,Bank,,https://bank.test/,me,hunter2\n",
		"sep=;\nMy vault\nTitel;Benutzername;Passwort;URL\nBank;me;hunter2;https://bank.test/\n",
		"Web Site\tPassword\nhttps://bank.test/\thunter2\n",
		`[{"url":"https://bank.test/","notes":"PIN","password":"hunter2"}]`,
	} {
		for _, file := range []string{text, zipped(t, "vault", text)} {
			_, err := Read(strings.NewReader(file), "")
			requireRefusal(t, err, "password manager")
			if strings.Contains(err.Error(), "hunter2") {
				t.Errorf("the refusal quotes a password: %v", err)
			}
		}
	}
}

func TestBookmarksAboutPasswordsAreRead(t *testing.T) {
	for _, text := range []string{
		"title,url,tags\nPassword,,\nLogin,https://a.test/,password\n",
		"Password,https://a.test/,login\n",
		`[{"url":"https://a.test/","title":"password","tags":["password"]}]`,
	} {
		if got := readWithFolders(t, text).content.Bookmarks; len(got) != 1 {
			t.Errorf("%q: got %v, want one bookmark", text, got)
		}
	}
}

func TestAZipsPasswordsAreSkippedBesideItsBookmarks(t *testing.T) {
	const passwords = "Title,URL,Username,Password,Notes\nBank,https://bank.test/,me,hunter2,PIN\n"
	content := readWithFolders(t, zipped(t, "Passwords.csv", passwords, "links.txt", "https://a.test/")).content
	if len(content.Bookmarks) != 1 || len(content.Skipped) != 1 || content.Skipped[0].What != "Passwords.csv" {
		t.Errorf("got %v, skipped %v", content.Bookmarks, content.Skipped)
	}
}
