package core

// Kind is the type of a message.
type Kind uint8

// Ask and Find are requests, and each gets one reply. An Answer must be followed by a Release.
const (
	Ask     Kind = iota + 1 // send your state, and hold it still
	Answer                  // my state, which I hold until you release me
	Busy                    // I am alive, but in a step or held by another
	Gone                    // the node you want is not a member
	Release                 // stop holding; with Notify, I may be your predecessor
	Find                    // whom do you know near Key?
	Route                   // my successors, and my fingers that precede the key
)

// Message is what nodes exchange. A reply or Release has the Seq of its request.
type Message struct {
	Kind        Kind
	From, To    Peer
	Seq         uint64
	Successors  []Peer // Answer, Route
	Predecessor Peer   // Answer
	Notify      bool   // Release
	Key         ID     // Find
	Fingers     []Peer // Route
}

// Action names a step of ring maintenance.
type Action string

// The steps that a node takes.
const (
	Fail                     Action = "Fail"
	Join                     Action = "Join"
	StabilizeFromSuccessor   Action = "StabilizeFromSuccessor"
	StabilizeFromPredecessor Action = "StabilizeFromPredecessor"
	Rectify                  Action = "Rectify"
)

// Output is what an input led to. The host records the step, if there is one,
// before it sends the messages in order.
type Output struct {
	Step Action // empty if no step was completed
	Send []Message
}
