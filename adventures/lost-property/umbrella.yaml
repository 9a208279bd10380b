id: UMBRELLA
name: An umbrella for platform nine
source:
  type: npc
  npcId: CLERK
acceptDialogText: Would you? Grey coat, looking at every face. Carry it shut, whatever you hear.
progressDialogText: Platform nine. Past the flower stall, and she will see you first.
completeDialogText: And she knew it at once? No, I didn't suppose it was the umbrella she knew.
