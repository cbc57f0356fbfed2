packages:
  - packages/*
  - plugins/*
