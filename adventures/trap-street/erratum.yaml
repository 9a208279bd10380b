id: ERRATUM
name: Take the erratum slip to Pellow Lane
source:
  type: npc
  npcId: SURVEYOR
acceptDialogText: Would you? Walk behind the gasworks with your eyes on the map, and don't look up.
progressDialogText: Second on the left. It is only there if you trust me.
completeDialogText: They gave you tea? I wish they had been rude about it.
