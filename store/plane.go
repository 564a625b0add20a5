package store

type planeCache struct{}
