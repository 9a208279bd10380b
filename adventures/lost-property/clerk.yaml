id: CLERK
name: Mr Ossuly
dialogId: COUNTER
