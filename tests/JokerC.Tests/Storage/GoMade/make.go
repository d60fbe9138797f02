// Made the two databases beside it, with bbolt 1.3.6: go run make.go
package main

import (
	"fmt"
	"strings"

	bolt "go.etcd.io/bbolt"
)

func check(err error) {
	if err != nil {
		panic(err)
	}
}

func create(parent interface {
	CreateBucket([]byte) (*bolt.Bucket, error)
}, name string, count int) *bolt.Bucket {
	bucket, err := parent.CreateBucket([]byte(name))
	check(err)
	for i := 0; i < count; i++ {
		check(bucket.Put([]byte(fmt.Sprintf("key-%03d", i)), []byte(fmt.Sprintf("value %d", i))))
	}
	return bucket
}

func write(path string, options *bolt.Options) {
	db, err := bolt.Open(path, 0644, options)
	check(err)
	db.AllocSize = 0
	check(db.Update(func(tx *bolt.Tx) error {
		check(create(tx, "inline", 2).SetSequence(41))
		create(tx, "tree", 400)
		check(create(tx, "overflow", 0).Put([]byte("long"), []byte(strings.Repeat("0123456789", 1000))))
		outer := create(tx, "outer", 1)
		create(outer, "small", 1)
		create(create(outer, "large", 100), "deepest", 50)
		create(tx, "dropped", 100)
		return nil
	}))
	check(db.Update(func(tx *bolt.Tx) error { return tx.DeleteBucket([]byte("dropped")) }))
	check(db.Close())
}

func main() {
	write("default.db", nil)
	write("small-pages-no-freelist.db", &bolt.Options{PageSize: 512, NoFreelistSync: true})
}
