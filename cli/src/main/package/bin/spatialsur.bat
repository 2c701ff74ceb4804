@echo off
rem Starts spatialsur. JAVA_HOME chooses the Java; JAVA_OPTS and then SPATIALSUR_JAVA_OPTS add JVM
rem options, such as -Xmx2g, which win over those below.
setlocal
set "SPATIALSUR_JAVA=java.exe"
if defined JAVA_HOME set "SPATIALSUR_JAVA=%JAVA_HOME%\bin\java.exe"
if exist "%SPATIALSUR_JAVA%" goto run
where /q java.exe && if not defined JAVA_HOME goto run
echo error: java was not found. Install Java 17 or newer, or set JAVA_HOME to one. 1>&2
exit /b 1

:run
"%SPATIALSUR_JAVA%" -XX:MaxRAMPercentage=75 -XX:-UsePerfData -XX:+DisplayVMOutputToStderr -Xlog:disable -Dsun.misc.unsafe.memory.access=allow %JAVA_OPTS% %SPATIALSUR_JAVA_OPTS% -jar "%~dp0..\lib\spatialsur.jar" %*
exit /b %ERRORLEVEL%
