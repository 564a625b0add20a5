// Package staticfiles lets a browser load many small modules and style sheets in few round trips, without a bundler.
package staticfiles

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"io/fs"
	"path"
	"regexp"
	"slices"
)

// These know only the forms that the formatter gives our own files.
var (
	moduleImport = regexp.MustCompile(`(?m)^(?:import|export) (?:[\w\s{},*]+ from )?"(\.[^"]+)";`)
	styleImport  = regexp.MustCompile(`(?m)^@import "([^"]+)";`)
)

// A Set is files that never change while the program runs.
type Set struct {
	Edition string // changes whenever any of the files does

	files   fs.FS
	imports map[string][]string
}

// New reads all the files, which must be embedded ones: it panics if that fails.
func New(files fs.FS) *Set {
	s, hash := &Set{files: files, imports: map[string][]string{}}, sha256.New()
	err := fs.WalkDir(files, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		content, err := fs.ReadFile(files, name)
		fmt.Fprintf(hash, "%s %d %s", name, len(content), content)
		if path.Ext(name) == ".js" {
			for _, match := range moduleImport.FindAllSubmatch(content, -1) {
				s.imports[name] = append(s.imports[name], path.Join(path.Dir(name), string(match[1])))
			}
		}
		return err
	})
	if err != nil {
		panic(err)
	}
	s.Edition = fmt.Sprintf("%x", hash.Sum(nil)[:5])
	return s
}

// Read returns a file. A style sheet comes with those that it imports in their places.
func (s *Set) Read(name string) ([]byte, error) {
	content, err := fs.ReadFile(s.files, name)
	if path.Ext(name) == ".css" {
		content = styleImport.ReplaceAllFunc(content, func(line []byte) []byte {
			imported, importErr := s.Read(path.Join(path.Dir(name), string(styleImport.FindSubmatch(line)[1])))
			err = errors.Join(err, importErr)
			return imported
		})
	}
	return content, err
}

// Imported returns all that a module imports, directly or not.
func (s *Set) Imported(module string) []string {
	found := []string{module}
	for i := 0; i < len(found); i++ {
		for _, name := range s.imports[found[i]] {
			if !slices.Contains(found, name) {
				found = append(found, name)
			}
		}
	}
	return found[1:]
}
