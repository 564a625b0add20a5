package guard

import (
	"errors"
	"net/http"
	"net/http/httptest"
	"net/netip"
	"strings"
	"sync/atomic"
	"testing"
)

func allowing(prefix string) Policy {
	return Policy{Allowed: []netip.Prefix{netip.MustParsePrefix(prefix)}}
}

// These addresses are only judged, never dialled.
func TestWhichAddressesPass(t *testing.T) {
	for _, test := range []struct {
		policy    Policy
		passes    bool
		addresses string
	}{
		{Policy{}, true, "8.8.8.8 172.32.0.1 100.128.0.1 223.255.255.255 2606:4700::1 ::ffff:8.8.8.8 64:ff9b::808:808 2002:808:808::1"},
		{Policy{}, false, "0.0.0.0 0.1.2.3 127.9.9.9 10.0.0.1 172.31.0.1 192.168.1.1 169.254.169.254 100.64.0.1 192.0.0.1 198.19.0.1 224.0.0.1 " +
			"255.255.255.255 :: ::1 fe80::1%eth0 fd00::1 fec0::1 ff02::1 ::127.0.0.1 ::ffff:10.0.0.1 ::ffff:0:a00:1 64:ff9b::7f00:1 " +
			"64:ff9b:1::1 2002:a9fe:a9fe::1 2002:a00:1::1%eth0 2001::1 2001:db8::1"},
		{allowing("10.1.0.0/16"), true, "10.1.2.3 ::ffff:10.1.2.3 64:ff9b::a01:203 8.8.8.8"},
		{allowing("10.1.0.0/16"), false, "10.2.0.1 127.0.0.1"},
		{allowing("fe80::/10"), true, "fe80::1%eth0"},
	} {
		for address := range strings.FieldsSeq(test.addresses) {
			err := test.policy.control("tcp", netip.AddrPortFrom(netip.MustParseAddr(address), 80).String(), nil)
			if (err == nil) != test.passes {
				t.Errorf("%s under %v: %v", address, test.policy, err)
			}
		}
	}
	if (Policy{}).control("unix", "a socket", nil) == nil {
		t.Error("something that is no address passed")
	}
}

func get(t *testing.T, policy Policy, address, authorization string) error {
	request, err := http.NewRequestWithContext(t.Context(), http.MethodGet, address, nil)
	if err != nil {
		t.Fatal(err)
	}
	request.Header.Set("Authorization", authorization)
	response, err := NewClient(policy).Do(request)
	if err != nil {
		return err
	}
	return response.Body.Close()
}

func TestOnLoopback(t *testing.T) {
	var arrivals atomic.Int32
	target := httptest.NewServer(http.HandlerFunc(func(_ http.ResponseWriter, r *http.Request) {
		if arrivals.Add(1); r.Referer() != "" {
			t.Errorf("the referrer %s was sent", r.Referer())
		}
	}))
	defer target.Close()
	source := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		next := map[string]string{"/away": target.URL, "/loop": "/loop", "/near": "/here", "/ftp": "ftp://" + r.Host}[r.URL.Path]
		if next != "" {
			http.Redirect(w, r, next, http.StatusFound)
		}
	}))
	defer source.Close()

	for _, address := range []string{target.URL, strings.Replace(target.URL, "127.0.0.1", "localhost", 1)} {
		err := get(t, Policy{}, address, "")
		if !errors.Is(err, ErrRefused) || !strings.Contains(err.Error(), "--allow-private") || !strings.Contains(err.Error(), "EULERMARK_ALLOW_PRIVATE") {
			t.Errorf("%s: %v", address, err)
		}
	}
	loopback := allowing("127.0.0.1/32")
	for _, test := range [][2]string{{"/away", "Token t"}, {"/away?auth_token=t", ""}, {"/loop", ""}, {"/ftp", ""}} {
		if err := get(t, loopback, source.URL+test[0], test[1]); !errors.Is(err, ErrRefused) {
			t.Errorf("%q: %v", test, err)
		}
	}
	if err := errors.Join(get(t, loopback, source.URL+"/near", "Token t"), get(t, loopback, source.URL+"/away", "")); err != nil {
		t.Error(err)
	}
	if arrivals.Load() != 1 {
		t.Errorf("%d requests arrived, and only one should", arrivals.Load())
	}
	if NewClient(loopback).Transport.(*http.Transport).Proxy != nil {
		t.Error("a proxy would be dialled in place of the address to check")
	}
}

func TestWhereCredentialsFollow(t *testing.T) {
	for route, follows := range map[string]bool{
		"https://a.test/x https://A.test:443/y": true,
		"http://a.test/ https://a.test/":        true,
		"https://a.test/ http://a.test/":        false,
		"https://a.test/ http://a.test:443/":    false,
		"https://a.test/ https://b.a.test/":     false,
		"https://a.test/ https://a.test:8443/":  false,
	} {
		from, to, _ := strings.Cut(route, " ")
		first := httptest.NewRequest(http.MethodGet, from, nil)
		first.Header.Set("Authorization", "Token t")
		if err := checkRedirect(httptest.NewRequest(http.MethodGet, to, nil), []*http.Request{first}); (err == nil) != follows {
			t.Errorf("%s: %v", route, err)
		}
	}
}
