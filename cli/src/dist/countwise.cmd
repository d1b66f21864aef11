@echo off
rem Runs Countwise on Java 17 or later. COUNTWISE_JAVA_OPTS adds Java options, such as -Xmx4g.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
"%JAVA%" -Dsun.misc.unsafe.memory.access=allow %COUNTWISE_JAVA_OPTS% -jar "%~dp0app\countwise-runner.jar" %*
exit /b %ERRORLEVEL%
