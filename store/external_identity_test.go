package store

import (
	"strings"
	"testing"
)

const testIssuer = "https://id.example.org"

func TestANewIdentityGetsAFreeName(t *testing.T) {
	f := newAccountFixture(t)
	for i, c := range [][2]string{
		{"owner", "owner-2"}, {"OWNER", "OWNER-3"}, {"owner@example.org", "owner-4"}, {"Zoë Müller", "Zoe-Muller"}, {"<b>", "b"},
		{"", "user"}, {"李", "user-2"}, {"@ada", "ada"}, {"removed 3", "removed-3"}, {strings.Repeat("a", 300), strings.Repeat("a", 50)},
	} {
		identity := ExternalIdentity{testIssuer, string(rune('a' + i)), c[0]}
		account, err := f.AddAccountForIdentity(t.Context(), identity)
		f.ok(err)
		if account.Name != c[1] || account.IsOwner || !accountNamePattern.MatchString(account.Name) {
			t.Errorf("%q got the account %+v, want the name %q", c[0], account, c[1])
		}
		if again, err := f.AddAccountForIdentity(t.Context(), identity); err != nil || again != account {
			t.Errorf("a second first login of %q got %+v, %v", c[0], again, err)
		}
	}
}

func TestOnlyIssuerAndSubjectFindAnAccount(t *testing.T) {
	f := newAccountFixture(t)
	f.ok(f.LinkIdentity(t.Context(), f.owner.ID, ExternalIdentity{testIssuer, "abc", "owner"}))
	if found, err := f.AccountOfIdentity(t.Context(), ExternalIdentity{testIssuer, "abc", "renamed"}); err != nil || found != f.owner {
		t.Errorf("found %+v, %v", found, err)
	}
	for _, other := range []ExternalIdentity{{testIssuer, "ABC", "owner"}, {testIssuer + "/", "abc", "owner"}, {ProxyIssuer, "abc", "owner"}} {
		_, err := f.LogInByIdentity(t.Context(), other)
		f.refused(err, NotFound)
	}
	for _, subject := range []string{"", "abc\x00", "\xff", strings.Repeat("a", maxSubjectBytes+1)} {
		_, err := f.AddAccountForIdentity(t.Context(), ExternalIdentity{Issuer: testIssuer, Subject: subject})
		f.refused(err, Invalid)
	}
	f.refused(f.LinkIdentity(t.Context(), f.add("ada").ID, ExternalIdentity{Issuer: testIssuer, Subject: "abc"}), Conflict)
}

func TestUnlinkingLeavesAWayIn(t *testing.T) {
	f := newAccountFixture(t)
	for _, identity := range []ExternalIdentity{{testIssuer, "a", ""}, {"https://former.example.org", "a", ""}, {ProxyIssuer, "a", ""}} {
		f.ok(f.LinkIdentity(t.Context(), f.owner.ID, identity))
	}
	earlier, err := f.LogInByIdentity(t.Context(), ExternalIdentity{Issuer: testIssuer, Subject: "a"})
	f.ok(err)
	both := []string{testIssuer, ProxyIssuer}

	_, err = f.UnlinkOwnIdentity(t.Context(), f.owner.ID, 1, []string{testIssuer})
	f.refused(err, Conflict)
	_, err = f.UnlinkOwnIdentity(t.Context(), f.owner.ID, 3, both)
	f.refused(err, Conflict)
	_, err = f.UnlinkOwnIdentity(t.Context(), f.add("ada").ID, 1, both)
	f.refused(err, NotFound)

	fresh, err := f.UnlinkOwnIdentity(t.Context(), f.owner.ID, 1, both)
	f.ok(err)
	f.ok(f.loginError(fresh.Key))
	f.refused(f.loginError(earlier.Key), Denied)
}

func TestARemovedAccountsIdentityOpensNothingOfIt(t *testing.T) {
	f := newAccountFixture(t)
	identity := ExternalIdentity{testIssuer, "a", "ada"}
	first, err := f.AddAccountForIdentity(t.Context(), identity)
	f.ok(err)
	f.ok(lockOut(f.writer, first.ID)) // its rows have not gone yet
	_, err = f.LogInByIdentity(t.Context(), identity)
	f.refused(err, NotFound)
	if second, err := f.AddAccountForIdentity(t.Context(), identity); err != nil || second.ID == first.ID {
		t.Errorf("the identity now opens %+v, %v", second, err)
	}
}
