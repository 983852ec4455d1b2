; Inno Setup's recipe. build.py defines Version and Bundle.
[Setup]
AppName=NetOrient
AppVersion={#Version}
DefaultDirName={autopf}\NetOrient
PrivilegesRequired=lowest
ArchitecturesInstallIn64BitMode=x64compatible
ChangesAssociations=yes
DisableProgramGroupPage=yes
UninstallDisplayIcon={app}\NetOrient.exe

[Files]
Source: "{#Bundle}\*"; DestDir: "{app}"; Flags: recursesubdirs ignoreversion

[Icons]
Name: "{autoprograms}\NetOrient"; Filename: "{app}\NetOrient.exe"

[Registry]
Root: HKA; Subkey: "Software\Classes\.netorient"; ValueType: string; ValueData: "NetOrient.Document"; Flags: uninsdeletekey
Root: HKA; Subkey: "Software\Classes\NetOrient.Document"; ValueType: string; ValueData: "NetOrient document"; Flags: uninsdeletekey
Root: HKA; Subkey: "Software\Classes\NetOrient.Document\DefaultIcon"; ValueType: string; ValueData: "{app}\NetOrient.exe,0"
Root: HKA; Subkey: "Software\Classes\NetOrient.Document\shell\open\command"; ValueType: string; ValueData: """{app}\NetOrient.exe"" ""%1"""

[Run]
Filename: "{app}\NetOrient.exe"; Description: "Start NetOrient"; Flags: postinstall nowait skipifsilent
