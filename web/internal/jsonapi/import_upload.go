package jsonapi

import (
	"cmp"
	"encoding/json"
	"errors"
	"io"
	"mime"
	"mime/multipart"

	"github.com/gofiber/fiber/v2"

	"github.com/eulermark/eulermark/importers"
	"github.com/eulermark/eulermark/web/internal/problem"
	"github.com/eulermark/eulermark/web/internal/request"
)

// An importUpload is the file and the parameters of a request to import.
type importUpload struct {
	file   *importers.File
	name   string
	dryRun bool
}

// importParameters come from the query, or from a multipart form's fields.
type importParameters map[string]string

func receiveImport(c *fiber.Ctx, options importers.ReadOptions) (importUpload, error) {
	mediaType, media, err := mime.ParseMediaType(c.Get(fiber.HeaderContentType))
	isForm, size := err == nil && mediaType == fiber.MIMEMultipartForm, int64(c.Request().Header.ContentLength())
	if isForm {
		size -= request.FormLimit // its fields and boundaries are no part of the file
	}
	if err := options.CheckSize(size); err != nil {
		return importUpload{}, refuseLargeFile(err)
	}
	parameters := importParameters(c.Queries())
	var file *importers.File
	if isForm {
		file, err = parameters.readForm(multipart.NewReader(request.UploadBody(c), media["boundary"]), options)
	} else {
		file, err = parameters.readFile(request.UploadBody(c), options)
	}
	if err != nil {
		return importUpload{}, refuseLargeFile(err)
	}
	switch parameters["folders"] {
	case "", "tags":
		file.TagByFolders()
	case "ignore":
	default:
		return importUpload{}, problem.BadInput("folders", "folders must be tags or ignore.")
	}
	dryRun, err := parameters.dryRun()
	return importUpload{file: file, name: parameters["name"], dryRun: dryRun}, err
}

func refuseLargeFile(err error) error {
	if errors.Is(err, importers.ErrTooLarge) {
		return fiber.NewError(fiber.StatusRequestEntityTooLarge, err.Error())
	}
	return err
}

// dryRun reads the parameter dry_run. A bare "?dry_run" means yes, so that it cannot write by accident.
func (p importParameters) dryRun() (bool, error) {
	value, given := p["dry_run"]
	if value == "" {
		return given, nil
	}
	flag, isFlag := request.ParseFlag(value)
	if !isFlag {
		return false, problem.BadInput("dry_run", "dry_run must be true or false.")
	}
	return flag, nil
}

func (p importParameters) readFile(source io.Reader, options importers.ReadOptions) (*importers.File, error) {
	options.Encoding = p["encoding"]
	if columns := p["columns"]; columns != "" && json.Unmarshal([]byte(columns), &options.Columns) != nil {
		return nil, problem.BadInput("columns", `columns must be a JSON object that names a field for each column, such as {"Topic": "tags"}.`)
	}
	return importers.ReadWith(source, options)
}

// readForm reads a form's one file as it arrives, and adds the other fields to p.
func (p importParameters) readForm(form *multipart.Reader, options importers.ReadOptions) (file *importers.File, err error) {
	for {
		part, err := form.NextPart()
		if err == io.EOF { //nolint:errorlint // a wrapped EOF means that the form broke off
			break
		}
		if err != nil {
			return nil, explainFormError(err)
		}
		name := part.FormName()
		isFile := part.FileName() != "" || name == "file"
		switch {
		case isFile && file != nil:
			return nil, problem.BadInput("file", "Send one file at a time.")
		case isFile:
			p["name"] = cmp.Or(p["name"], part.FileName())
			file, err = p.readFile(part, options)
		case (name == "encoding" || name == "columns") && file != nil:
			return nil, problem.BadInput(name, "Send %s before the file, or in the query.", name)
		default:
			err = p.readField(part)
		}
		if err != nil {
			return nil, explainFormError(err)
		}
	}
	if file == nil {
		return nil, problem.BadInput("file", "The form has no file. Send it in the field named file.")
	}
	return file, nil
}

func (p importParameters) readField(part *multipart.Part) error {
	switch name := part.FormName(); name {
	case "folders", "dry_run", "name", "encoding", "columns":
		value, err := io.ReadAll(io.LimitReader(part, request.FormLimit))
		p[name] = string(value)
		return err
	}
	return nil
}

// explainFormError turns an unknown error into a 400 about the form, and passes other errors on.
func explainFormError(err error) error {
	if problem.Of(err).Status != fiber.StatusInternalServerError {
		return err
	}
	return problem.BadInput("", "The multipart form cannot be read: %v.", err)
}
