@echo off
rem Runs the simulator. JAVA_HOME chooses the JDK, and CONSENS_OPTS adds JVM options such as -Xmx512m.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
set "COLLECTOR=-XX:+UseParallelGC"
echo. %CONSENS_OPTS% | findstr /r /c:"-XX:+Use[A-Za-z0-9]*GC" >nul && set "COLLECTOR="
rem Some languages end the code page with a full stop.
for /f "tokens=2 delims=:." %%p in ('chcp') do set "CODE_PAGE=%%p"
chcp 65001 >nul
"%JAVA%" "@%~dp0jvm.options" %COLLECTOR% %CONSENS_OPTS% -jar "%~dp0..\lib\consens.jar" %*
set "STATUS=%ERRORLEVEL%"
chcp %CODE_PAGE% >nul
exit /b %STATUS%
