package main

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"strings"
)

// maxSecretFileBytes is far more than the longest password. It ends the reading of a wrong file, such as a device.
const maxSecretFileBytes = 4 << 10

// readSecretFile leaves out the line ends and the byte order mark that editors add.
func readSecretFile(name string) (string, error) {
	file, err := os.Open(name)
	if failure, ok := errors.AsType[*fs.PathError](err); ok { // without the name, in case the secret was put in its place
		return "", fmt.Errorf("cannot open the file: %w", failure.Err)
	}
	defer file.Close()
	content, err := io.ReadAll(io.LimitReader(file, maxSecretFileBytes+1))
	if len(content) > maxSecretFileBytes {
		return "", errors.New("the file is too long to be a secret")
	}
	return strings.TrimRight(strings.TrimPrefix(string(content), "\ufeff"), "\r\n"), err
}
