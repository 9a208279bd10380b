id: SURVEYOR
name: Miss Tarn
dialogId: MAP_ROOM
