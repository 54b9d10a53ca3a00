@echo off
rem Runs the simulator. JAVA_HOME chooses the JDK, and CONSENS_OPTS adds JVM options such as -Xmx512m.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
chcp 65001 >nul
"%JAVA%" -XX:+UseParallelGC %CONSENS_OPTS% -jar "%~dp0..\lib\consens.jar" %*
exit /b %ERRORLEVEL%
