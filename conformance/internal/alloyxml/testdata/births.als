-- A mutable top-level signature whose atoms come and go.
var sig File { var links: set File }

run births {
   no File
   after (one File and links = File -> File)
   after after always (#File = 2 and no links)
} for 2 but exactly 3 steps
