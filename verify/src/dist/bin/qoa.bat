@echo off
rem Starts qoa. JAVA_HOME chooses the Java, and QOA_JAVA_OPTS adds options for it, such as -Xmx8g.
setlocal
set "QOA_JAVA=java"
if defined JAVA_HOME set "QOA_JAVA=%JAVA_HOME%\bin\java"
"%QOA_JAVA%" -XX:+UseSerialGC --enable-native-access=ALL-UNNAMED -Dsun.misc.unsafe.memory.access=allow %QOA_JAVA_OPTS% -cp "%~dp0..\lib\*" qoa.verify.cli.Main %*
exit /b %ERRORLEVEL%
