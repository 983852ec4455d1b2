<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-netorient">
    <comment>NetOrient document</comment>
    <sub-class-of type="application/json"/>
    <icon name="netorient"/>
    <glob pattern="*.netorient"/>
  </mime-type>
</mime-info>
