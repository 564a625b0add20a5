package payload

// IconFolder is the path under which icons are served: from the root for their owner, and under a share's address for visitors.
const IconFolder = "/icons/"

// IconPath returns where the icon with a key is served, or "" without a key. The base is a share's path; for the owner it is "" or the server's origin.
func IconPath(base, key string) string {
	if key == "" {
		return ""
	}
	return base + IconFolder + key + ".png"
}
