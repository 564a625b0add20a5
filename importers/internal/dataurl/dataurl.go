// Package dataurl reads and writes the data: URLs in which bookmark files and pages embed icons.
package dataurl

import (
	"encoding/base64"
	"net/url"
	"strings"
)

const scheme = "data:"

// Is reports whether text is a data: URL.
func Is(text string) bool {
	text = strings.TrimSpace(text)
	return len(text) > len(scheme) && strings.EqualFold(text[:len(scheme)], scheme)
}

// Decode returns the content of a data: URL, or nil if it is malformed.
func Decode(text string) []byte {
	header, content, _ := strings.Cut(strings.TrimSpace(text), ",")
	if unescaped, err := url.PathUnescape(content); err == nil {
		content = unescaped
	}
	if !strings.HasSuffix(strings.ToLower(header), ";base64") {
		return []byte(content)
	}
	// Browsers forgive spaces and missing padding.
	decoded, err := base64.RawStdEncoding.DecodeString(strings.TrimRight(strings.ReplaceAll(content, " ", ""), "=\r\n"))
	if err != nil {
		return nil
	}
	return decoded
}

// PNG returns the data: URL of a PNG file.
func PNG(file []byte) string {
	return "data:image/png;base64," + base64.StdEncoding.EncodeToString(file)
}
