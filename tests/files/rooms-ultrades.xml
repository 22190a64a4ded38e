<?xml version="1.0" encoding="utf-8"?>
<Automaton Name="Rooms">
  <States>
    <State Name="hall" Marking="Marked" Id="0" />
    <State Name="lab" Marking="Unmarked" Id="1" />
    <State Name="café" Marking="Unmarked" Id="2" />
  </States>
  <InitialState Id="0" />
  <Events>
    <Event Name="enter" Controllability="Controllable" Id="0" />
    <Event Name="sneak" Controllability="Uncontrollable" Id="1" />
    <Event Name="leave" Controllability="Uncontrollable" Id="2" />
  </Events>
  <Transitions>
    <Transition Origin="0" Trigger="0" Destination="1" />
    <Transition Origin="0" Trigger="1" Destination="2" />
    <Transition Origin="1" Trigger="2" Destination="0" />
    <Transition Origin="2" Trigger="0" Destination="1" />
  </Transitions>
</Automaton>
