@echo off
rem Starts qoa. JAVA_HOME chooses the Java, and QOA_JAVA_OPTS adds options for it, such as -Xmx8g.

rem The serial collector starts soonest, and keeps the heap close to what is in use. Java refuses two
rem collectors, so the user's choice stands, and so does a file of options that may hold one.
setlocal EnableDelayedExpansion
set "QOA_GIVEN=x !QOA_JAVA_OPTS! !JAVA_TOOL_OPTIONS! !JDK_JAVA_OPTIONS! !_JAVA_OPTIONS!"
setlocal DisableDelayedExpansion
set "QOA_GIVEN=%QOA_GIVEN:"=%"
set "QOA_REST=%QOA_GIVEN:GC=%"
set "QOA_REST=%QOA_REST:AggressiveHeap=%"
set "QOA_REST=%QOA_REST:VMOptionsFile=%"
set "QOA_REST=%QOA_REST:Flags=%"
set "QOA_REST=%QOA_REST:@=%"
set "QOA_COLLECTOR="
if "%QOA_REST%"=="%QOA_GIVEN%" set "QOA_COLLECTOR=-XX:+UseSerialGC"

set "QOA_JAVA=java"
if defined JAVA_HOME set "QOA_JAVA=%JAVA_HOME%\bin\java"
"%QOA_JAVA%" %QOA_COLLECTOR% --enable-native-access=ALL-UNNAMED -Dsun.misc.unsafe.memory.access=allow %QOA_JAVA_OPTS% "-Dqoa.launcher=%~f0" -cp "%~dp0..\lib\*" qoa.verify.cli.Main %*
exit /b %ERRORLEVEL%
