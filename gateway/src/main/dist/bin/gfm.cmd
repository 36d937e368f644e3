@echo off
rem Runs the gateway. GFM_JAVA_OPTS adds options for the JVM.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
"%JAVA%" -XX:+UseSerialGC -Xms256m -Xmx256m -Xmn16m -XX:+PerfDisableSharedMem -Dsun.misc.unsafe.memory.access=allow %GFM_JAVA_OPTS% -jar "%~dp0..\lib\gfm-gateway.jar" %*
exit /b %ERRORLEVEL%
