@echo off
rem Runs the gateway. GFM_JAVA_OPTS adds options for the JVM. The script `gfm` gives the reasons.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
set "ARCHIVE=%~dp0..\lib\classes.jsa"

set "CLASSES="
if exist "%ARCHIVE%" set CLASSES="-XX:SharedArchiveFile=%ARCHIVE%"
if "%~1"=="prepare" set CLASSES="-XX:ArchiveClassesAtExit=%ARCHIVE%"

set "OPTIONS=-XX:+UseSerialGC"
if "%~1"=="run" set "OPTIONS=-XX:+UseG1GC -Xmx256m"
if "%~1"=="demo" set "OPTIONS=-XX:+UseG1GC -Xmx256m"

"%JAVA%" "@%~dp0jvm.options" %CLASSES% %OPTIONS% %GFM_JAVA_OPTS% -jar "%~dp0..\lib\gfm-cli.jar" %*
exit /b %ERRORLEVEL%
