runtime_dependency = [] # and runtime_library, with install : true
