# A TalesMUD dialog. clerk.yaml says who speaks it, and umbrella.yaml adds the quest.
# Only a game can finish an errand, so to come back from platform nine:
#   teal adventures/lost-property --set quest:UMBRELLA=ready
id: COUNTER
name: Lost Property
nodes:
  - id: root
    text: Lost Property. If it went missing on a train, it is somewhere behind me.
    options:
      - id: lost
        text: I've lost something. I can't think what.
        targetNodeId: form
        showOnce: true
      - id: shelves
        text: What do people leave?
        targetNodeId: shelves
      - id: drip
        text: Is that umbrella dripping?
        targetNodeId: drip
        condition: visited:shelves
      - id: open
        text: (Open the umbrella, just a little.)
        targetNodeId: rain
        condition: quest:UMBRELLA_active
      - id: receipt
        text: She gave me a ticket for you.
        targetNodeId: ticket
        condition: quest:UMBRELLA_completed
      - id: leave
        text: I'll miss my train.
        targetNodeId: leave

  - id: form
    text: >
      That is the usual way. People notice the gap years before they notice its shape.
      Is it bigger or smaller than a Sunday?
    options:
      - text: About the same.
        targetNodeId: shelves
      - text: Never mind. It can't have been important.
        targetNodeId: root

  - id: shelves
    text: >
      Gloves, mostly. Nerve. The thread of an argument, that's the long drawer. And weather,
      now and then, if somebody folds it up in a hurry.
    options:
      - text: I see.
        targetNodeId: root

  - id: drip
    text: >
      For thirty-one years. I empty the bucket on Fridays. Its owner is on platform nine, and
      I am not allowed to leave the counter, and she has never thought to ask.
    options:
      - text: Somebody should take it to her.
        targetNodeId: root

  - id: rain
    text: >
      Not indoors! Oh, well. There it goes. That is an afternoon in April, and those are the
      chestnuts by the tram stop. You can see two people under it, if you tilt it. The small
      one is wearing your face.
    options:
      - text: (Step under.)
        targetNodeId: kept
      - text: (Shake it out, and fold it up again.)
        targetNodeId: root

  - id: kept
    text: >
      They do, sometimes. Mind the puddle. I shall put you down as found, and her as still
      waiting.

  - id: ticket
    text: >
      Let me see. "One child, about six, let go of for a moment." Yes, we have had that open
      a long while. She is holding the train, and she says you are to do up your coat.
      Sign here.

  - id: leave
    text: We get a lot of those, too. I'll keep an eye out for it.
