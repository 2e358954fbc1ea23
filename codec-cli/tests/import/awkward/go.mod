module example.com/awkward
