@echo off
rem Runs the gateway. GFM_JAVA_OPTS adds options for the JVM. The script `gfm` gives the reasons.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
set "ARCHIVE=%~dp0..\lib\classes.jsa"

set "CLASSES="
if exist "%ARCHIVE%" set CLASSES="-XX:SharedArchiveFile=%ARCHIVE%"
if "%~1"=="prepare" set CLASSES="-XX:ArchiveClassesAtExit=%ARCHIVE%"

set "OPTIONS=-XX:+UseSerialGC -XX:TieredStopAtLevel=1"
if not "%~1"=="run" if not "%~1"=="demo" goto launch
set OPTIONS="@%~dp0shenandoah.options"
"%JAVA%" %OPTIONS% --version >nul 2>&1 || set "OPTIONS=-XX:+UseZGC -Xms256m -Xmx256m"
if "%~1"=="demo" set OPTIONS=%OPTIONS% -XX:TieredStopAtLevel=1
if "%~1"=="run" set OPTIONS=%OPTIONS% "@%~dp0run.options" "-XX:CompilerDirectivesFile=%~dp0compiler-directives.txt"

:launch
"%JAVA%" -XX:MetaspaceSize=96m -Xlog:disable -XX:+PerfDisableSharedMem -Dsun.misc.unsafe.memory.access=allow %CLASSES% %OPTIONS% %GFM_JAVA_OPTS% -jar "%~dp0..\lib\gfm-cli.jar" %*
exit /b %ERRORLEVEL%
