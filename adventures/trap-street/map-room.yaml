# A TalesMUD dialog. surveyor.yaml says who speaks it, and erratum.yaml adds the quest.
# Only a game can finish an errand, so to come back with it done:
#   teal adventures/trap-street --set quest:ERRATUM=ready
id: MAP_ROOM
name: Trap Street
nodes:
  - id: root
    text: Mind the ink. Some of it is still deciding.
    options:
      - id: post
        text: I have a sack of letters for you, all from Pellow Lane.
        targetNodeId: post
        showOnce: true
      - id: lane
        text: I can't find Pellow Lane on my round.
        targetNodeId: lane
      - id: people
        text: Then who is writing the letters?
        targetNodeId: people
        condition: visited:lane
      - id: slip
        text: (Read the erratum slip.)
        targetNodeId: slip
        condition: quest:ERRATUM_active
      - id: after
        text: There was one more letter in the box.
        targetNodeId: after
        condition: quest:ERRATUM_completed
      - id: leave
        text: I'll leave you to it.
        targetNodeId: leave

  - id: post
    text: >
      Put it with the others. It will be about the drains. I never drew them any drains.
    options:
      - text: Never drew them?
        targetNodeId: lane
      - text: (Put it with the others.)
        targetNodeId: root

  - id: lane
    text: >
      You wouldn't. I made it up. Every map has one false street, so that we can tell who has
      been copying. Half an inch, behind the gasworks. But eleven other firms copied it, and
      it seems that twelve maps make a street.
    options:
      - text: I see.
        targetNodeId: root

  - id: people
    text: >
      Nine households and a man who mends accordions. They remember being born there. The new
      edition goes to press on Monday, and I am instructed to correct my error.
    options:
      - text: Somebody ought to tell them.
        targetNodeId: root

  - id: slip
    text: >
      "For Pellow Lane, read open ground." Yes. It took me all week. You have seen that it has
      no date on it, and you have seen where I keep the pen.
    options:
      - text: (Write "For open ground, read Pellow Lane.")
        targetNodeId: kept
      - text: (Fold it up again.)
        targetNodeId: root

  - id: kept
    text: >
      Oh dear. A printer's error, and nobody checks an erratum. Hand me the blue, would you?
      If they are staying, they had better have their drains.

  - id: after
    text: >
      Posted the last evening. "We quite understand, and have gone to the bit of the sea that
      you left blank." That is only the margin, where I try my nibs. Pass the glass. Oh, look.
      They have put up a jetty.

  - id: leave
    text: Go by the high street. I am fairly sure of the high street.
