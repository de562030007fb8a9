@echo off
rem Starts Undershoot. JAVA_HOME chooses the Java, and JAVA_OPTS adds to its flags.
setlocal
set "UNDERSHOOT_JAVA=java"
if defined JAVA_HOME set "UNDERSHOOT_JAVA=%JAVA_HOME%\bin\java"
for %%j in ("%~dp0..\lib\undershoot-cli-*.jar") do set "UNDERSHOOT_JAR=%%~fj"
"%UNDERSHOOT_JAVA%" -XX:MaxRAMPercentage=50 %JAVA_OPTS% -jar "%UNDERSHOOT_JAR%" %*
exit /b %ERRORLEVEL%
