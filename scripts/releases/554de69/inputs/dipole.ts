template('dipole', '300 MHz');
print('drawn');
